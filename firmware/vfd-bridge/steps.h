// The steps of a Run request or of a watch.
#pragma once

#include "bus.h"

struct RunTotals {
  // 0 for steps that are not valid.
  uint8_t steps;
  uint8_t bytesRead;
};

// Called between two steps. A chip whose next step is not a write may be in the middle of something.
using BetweenSteps = void (*)(const Bus &bus, bool isBeforeWrite);

// Touches no pin. Steps that wait or reset are valid only with mayPause.
RunTotals checkSteps(const Bus &bus, const uint8_t *payload, uint16_t length, bool mayPause);

// Takes only steps that are valid. The bytes that are read go to the answer.
RunTotals runSteps(const Bus &bus, const uint8_t *payload, uint16_t length, uint8_t *answer,
                   BetweenSteps between = nullptr);
