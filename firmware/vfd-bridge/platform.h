// Chooses the registers of a classic AVR, and refuses other Arduinos: docs/firmware.md says why.
// For a port to one of those, define VFD_PORTABLE here, which uses plain Arduino calls.
#pragma once

#include <Arduino.h>

#if defined(VFD_PORTABLE)
#define VFD_AVR_REGISTERS 0
#elif defined(__LGT8F__) || defined(__LGT8FX8E__) || defined(__LGT8FX8P__)
#error "An LGT8F would cut the display's waits short. Use an Arduino with an ATmega328P."
// PCICR marks the ATmegas (328P, 2560, 32U4 and kin) that toggle a pin by a write to PINx.
#elif !defined(__AVR__) || !defined(PCICR)
#error "This Arduino is not supported. Use an Uno R3, a classic Nano, a Mega 2560 or a Leonardo."
#elif RAMEND - RAMSTART + 1 < 2048
#error "This Arduino has too little RAM. Use one with 2 KB, such as an ATmega328P."
#else
#define VFD_AVR_REGISTERS 1
#endif

// An Arduino with native USB reaches the host through that, and not through its UART.
#if VFD_AVR_REGISTERS && defined(UDR0) && !defined(USBCON)
#define VFD_AVR_UART 1
#else
#define VFD_AVR_UART 0
#endif
