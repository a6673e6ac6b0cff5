// The steps in the payload of a Run request.
#pragma once

#include "bus.h"

struct RunTotals {
  uint8_t steps;
  uint8_t bytesRead;
};

// Whether every step is whole, known, within the limits and possible on this bus. Moves no pin.
bool areStepsValid(const Bus &bus, const uint8_t *payload, uint16_t length);

// Takes only valid steps. The answer needs room for MOST_READ_BYTES.
RunTotals runSteps(const Bus &bus, const uint8_t *payload, uint16_t length, uint8_t *answer);
