#include "notices.h"

#include "devices.h"
#include "packets.h"

constexpr uint8_t NOTICE_SEQUENCE = 0;
constexpr uint32_t REMINDER_US = 20000;

static uint8_t lastIntLevels;
static uint32_t lastInterruptNoticeUs;

void sendNotice(Kind kind) {
  sendPacket(kind, NOTICE_SEQUENCE, readIntLevels(), nullptr, 0);
}

void watchIntPins() {
  const uint8_t levels = readIntLevels();
  const bool hasRisen = (levels & ~lastIntLevels) != 0;
  lastIntLevels = levels;
  if (levels == 0) return;

  const uint32_t now = micros();
  if (hasRisen || now - lastInterruptNoticeUs >= REMINDER_US) {
    lastInterruptNoticeUs = now;
    // Not read again: the pin may have fallen since.
    sendPacket(Kind::Interrupt, NOTICE_SEQUENCE, levels, nullptr, 0);
  }
}
