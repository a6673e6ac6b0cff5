// Chooses between plain Arduino calls and the registers of a classic AVR.
// Define VFD_PORTABLE to use the plain calls on any board.
#pragma once

#include <Arduino.h>

// PCICR marks the ATmegas (328P, 2560, 32U4 and kin) that toggle a pin by a write to PINx.
#if defined(__AVR__) && defined(PCICR) && !defined(VFD_PORTABLE)
#define VFD_AVR_REGISTERS 1
#else
#define VFD_AVR_REGISTERS 0
#endif

// A board with native USB reaches the host through that, and not through its UART.
#if VFD_AVR_REGISTERS && defined(UDR0) && !defined(USBCON)
#define VFD_AVR_UART 1
#else
#define VFD_AVR_UART 0
#endif
