// What the bridge sends unasked.
#pragma once

#include "protocol.h"

void sendNotice(Kind kind, const uint8_t *payload = nullptr, uint8_t length = 0);

// Call whenever the line is quiet. Tells of an INT pin that has risen, or that stays high.
void watchIntPins();
