#pragma once

#include "avr/io.h"
#include "lcdsim_arduino.h"

struct EERef {
    operator uint8_t() const
    {
        return __lcdsim_eeprom_read(index);
    }
    EERef &operator=(uint8_t value)
    {
        return __lcdsim_eeprom_write(index, value), *this;
    }
    EERef &operator=(const EERef &other)
    {
        return *this = (uint8_t)other;
    }
    EERef &update(uint8_t value)
    {
        return value == *this ? *this : *this = value;
    }

    int index;
};

struct EEPROMClass {
    EERef operator[](int index)
    {
        return {index};
    }
    uint8_t read(int index)
    {
        return EERef{index};
    }
    void write(int index, uint8_t value)
    {
        EERef{index} = value;
    }
    void update(int index, uint8_t value)
    {
        EERef{index}.update(value);
    }
    uint16_t length()
    {
        return E2END + 1;
    }

    template <typename T> T &get(int index, T &value)
    {
        for (unsigned i = 0; i < sizeof value; i++)
            ((uint8_t *)&value)[i] = read(index + i);
        return value;
    }
    template <typename T> const T &put(int index, const T &value)
    {
        for (unsigned i = 0; i < sizeof value; i++)
            update(index + i, ((const uint8_t *)&value)[i]);
        return value;
    }
};

inline EEPROMClass EEPROM;
