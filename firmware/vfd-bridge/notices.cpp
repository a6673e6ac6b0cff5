#include "notices.h"

#include "devices.h"
#include "packets.h"
#include "watches.h"

constexpr uint8_t NOTICE_SEQUENCE = 0;
constexpr uint32_t REMINDER_US = 20000;

static uint8_t lastIntLevels;
static uint32_t lastInterruptNoticeUs;

void sendNotice(Kind kind, const uint8_t *payload, uint8_t length) {
  sendPacket(kind, NOTICE_SEQUENCE, readIntLevels(), payload, length);
}

// The host need not hear of an INT that a watch answers.
static uint8_t unwatchedOf(uint8_t levels) {
  for (uint8_t device = 0, rest = levels; rest != 0; device++, rest >>= 1) {
    if ((rest & 1) && isWatched(busOf(device))) bitClear(levels, device);
  }
  return levels;
}

void watchIntPins() {
  const uint8_t levels = readIntLevels();
  const uint8_t unwatched = unwatchedOf(levels);
  const bool hasRisen = (unwatched & ~lastIntLevels) != 0;
  lastIntLevels = unwatched;
  if (unwatched == 0) return;

  const uint32_t now = micros();
  if (hasRisen || now - lastInterruptNoticeUs >= REMINDER_US) {
    lastInterruptNoticeUs = now;
    // Not read again: the pin may have fallen since.
    sendPacket(Kind::Interrupt, NOTICE_SEQUENCE, levels, nullptr, 0);
  }
}
