#include "socket.h"

#include <stdlib.h>
#include <string.h>

#define F1 "#include \"stm32f1xx_hal.h\"\n#include <stdio.h>\n"
#define F4 "#include \"stm32f4xx_hal.h\"\n#include <stdio.h>\n"

static struct socket mcu;

static void expect_printed(const char *text)
{
    ASSERT_HAS(text_string(&mcu.log), text);
}

START_TEST(a_port_needs_its_clock_and_setting_wins_in_bsrr)
{
    socket_open(&mcu, "stm32",
                F1 "int main(void) { GPIOA->ODR = 0x80; __HAL_RCC_GPIOA_CLK_ENABLE();\n"
                   "    GPIOA->CRL = 0x24882622; GPIOA->ODR |= 0x1C;\n"
                   "    GPIOA->BSRR = 0x00030001; GPIOA->BRR = 0x08; }\n");
    net_mask pa = socket_wire_port(&mcu, "PA");
    socket_start(&mcu, MILLISECONDS(1));
    struct drive drive = board_drive_of_others(&mcu.probe);
    ck_assert_uint_eq(drive.high / pa, 0x01);
    ck_assert_uint_eq(drive.low / pa, 0x8A);
    ck_assert_uint_eq(drive.pull_up / pa, 0x10);
    ck_assert_uint_eq(drive.pull_down / pa, 0x20);
    expect_printed("GPIOA has no clock");
    socket_close(&mcu);
}

START_TEST(every_kind_of_delay_follows_the_pll)
{
    socket_open(
        &mcu, "stm32",
        F4 "#define MARK HAL_GPIO_TogglePin(GPIOC, GPIO_PIN_13)\n"
           "int main(void) { HAL_Init(); __HAL_RCC_GPIOC_CLK_ENABLE();\n"
           "    HAL_RCC_OscConfig(&(RCC_OscInitTypeDef){.PLL = {RCC_PLL_ON, RCC_PLLSOURCE_HSI,\n"
           "        .PLLM = 16, .PLLN = 336, .PLLP = RCC_PLLP_DIV4}});\n"
           "    HAL_RCC_ClockConfig(&(RCC_ClkInitTypeDef){15, RCC_SYSCLKSOURCE_PLLCLK,\n"
           "        RCC_SYSCLK_DIV1, RCC_HCLK_DIV4, RCC_HCLK_DIV1}, FLASH_LATENCY_2);\n"
           "    GPIOC->MODER |= GPIO_MODER_MODER13_0;\n"
           "    TIM_HandleTypeDef t = {TIM3, {.Prescaler = 41, .Period = 65535}};\n"
           "    HAL_TIM_Base_Init(&t); HAL_TIM_Base_Start(&t);\n"
           "    CoreDebug->DEMCR |= CoreDebug_DEMCR_TRCENA_Msk; DWT->CTRL |= 1;\n"
           "    HAL_Delay(1); MARK; HAL_Delay(86400000); MARK;\n"
           "    DWT->CYCCNT = 0; while (DWT->CYCCNT < 8400); MARK;\n"
           "    TIM3->CNT = 0; while (TIM3->CNT < 300); MARK;\n"
           "    printf(\"%lu %lu\\n\", SystemCoreClock, uwTick); }\n");
    socket_record(&mcu, "PC13");
    socket_start(&mcu, SECONDS(86401));
    static const sim_time expected_us[] = {86400001000, 100, 300};
    ck_assert_uint_eq(mcu.edge_count, 4);
    for (size_t i = 0; i < COUNT(expected_us); i++)
        ck_assert_int_le(llabs(mcu.edges[i + 1] - mcu.edges[i] - expected_us[i] * 1000), 2000);
    expect_printed("84000000 86400003");
    socket_close(&mcu);
}

START_TEST(handlers_run_and_a_delay_in_one_hangs)
{
    socket_open(
        &mcu, "stm32",
        F4 "volatile int ticks, updates, refused;\n"
           "I2C_HandleTypeDef bus = {I2C1, {100000}};\n"
           "void SysTick_Handler(void) { HAL_IncTick(); ticks++; }\n"
           "void TIM2_IRQHandler(void) { TIM2->SR = 0; updates++; }\n"
           "void EXTI0_IRQHandler(void) { HAL_GPIO_EXTI_IRQHandler(GPIO_PIN_0); }\n"
           "void HAL_GPIO_EXTI_Callback(uint16_t pin) { HAL_Delay(1); }\n"
           "void HAL_I2C_ErrorCallback(I2C_HandleTypeDef *h) { refused = h->ErrorCode; }\n"
           "int main(void) { HAL_Init(); __HAL_RCC_GPIOA_CLK_ENABLE(); HAL_I2C_Init(&bus);\n"
           "    HAL_GPIO_Init(GPIOA, &(GPIO_InitTypeDef){1, GPIO_MODE_IT_RISING});\n"
           "    TIM2->ARR = 47999; TIM2->DIER = TIM2->CR1 = 1;\n"
           "    NVIC_EnableIRQ(TIM2_IRQn); NVIC_EnableIRQ(EXTI0_IRQn);\n"
           "    HAL_I2C_Master_Transmit_IT(&bus, 0x4E, \"a\", 1);\n"
           "    int busy = HAL_I2C_Master_Transmit(&bus, 0x4E, \"a\", 1, 9) == HAL_BUSY;\n"
           "    HAL_Delay(9); printf(\"%d %d %d %d\\n\", ticks, updates, busy, refused != 0);\n"
           "    while (!(ADC1->SR & 2)); }\n");
    net_mask button = socket_wire(&mcu, "PA0");
    socket_start(&mcu, MILLISECONDS(20));
    expect_printed("10 3 1 1");
    ck_assert_str_eq(mcu.host->fault, "");
    board_output(&mcu.probe, button, button);
    socket_run(&mcu, MILLISECONDS(20));
    ASSERT_HAS(mcu.host->fault, "HAL_Delay waits for a tick");
    socket_close(&mcu);
}

START_TEST(a_project_gives_its_own_files_and_settings)
{
    put_file("p/Core/Inc/stm32f1xx_hal_conf.h",
             "#include \"main.h\"\n #define HSE_VALUE 12000000 /* Hz */\n");
    put_file("p/Core/Src/main.c", "");
    put_file("p/Core/Src/syscalls.c", "");
    put_file("p/Drivers/STM32F1xx_HAL_Driver/Inc/stm32f1xx_hal.h", "");
    struct firmware_spec spec = {0};
    strings_add(&spec.sources, "p");
    strings_add(&spec.include, "p/Drivers/STM32F1xx_HAL_Driver/Inc");
    firmware_open_projects(&spec);
    ck_assert_uint_eq(spec.sources.count, 2);
    ck_assert(strings_contain(&spec.sources, "p/Core/Src/main.c"));
    ck_assert_uint_eq(spec.include.count, 0);
    ck_assert(strings_contain(&spec.define, "HSE_VALUE= 12000000 "));
    ck_assert(strings_contain(&spec.define, "__STM32_PIN_NAMES=\"main.h\""));
    strings_free(&spec.sources);
    strings_free(&spec.include);
    strings_free(&spec.define);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_port_needs_its_clock_and_setting_wins_in_bsrr);
    tcase_add_test(tests, every_kind_of_delay_follows_the_pll);
    tcase_add_test(tests, handlers_run_and_a_delay_in_one_hangs);
    tcase_add_test(tests, a_project_gives_its_own_files_and_settings);
}
