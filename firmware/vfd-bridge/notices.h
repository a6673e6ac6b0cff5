// What the bridge sends unasked.
#pragma once

#include "protocol.h"

void sendNotice(Kind kind);

// Call whenever the line is quiet. Tells of an INT pin that has risen, or that stays high.
void watchIntPins();
