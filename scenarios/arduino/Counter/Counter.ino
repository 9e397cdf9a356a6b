// Counts the presses of a button on pin 2.
#include <Backpack.h>

Backpack lcd(0x27);
volatile int presses;
int shown = -1;

void setup()
{
    lcd.begin();
    lcd.print(F("Press the button"));
    pinMode(2, INPUT_PULLUP);
    attachInterrupt(digitalPinToInterrupt(2), count, FALLING);
}

void loop()
{
    if (presses == shown)
        return;
    shown = presses;
    lcd.setCursor(0, 1);
    lcd.print(String("Presses: ") + shown);
}

void count()
{
    presses++;
}
