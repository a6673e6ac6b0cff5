// Reads that the Arduino runs by itself. Each answer that has news goes into the queue.
#pragma once

#include "bus.h"

// Reads the payload of a Watch request. Returns false, and changes nothing, if it is malformed.
// The bus is null for a device that is not configured, which can only end a watch.
bool setWatch(const Bus *bus, const uint8_t *payload, uint16_t length);

void endWatchesOf(const Bus *bus);
void endAllWatches();
bool isWatched(const Bus *bus);

// Runs those that are due.
void serveWatches();
void serveWatchesBetweenSteps(const Bus &bus, bool isBeforeWrite);
