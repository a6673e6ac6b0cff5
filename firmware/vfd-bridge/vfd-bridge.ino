// A bridge from a serial line to the clocked buses of display controllers.
// It knows buses, not chips. The protocol is in docs/protocol.md.

// The host must be set to the same rate.
#ifndef BAUD_RATE
#define BAUD_RATE 115200
#endif

#include "notices.h"
#include "packets.h"
#include "requests.h"
#include "serial-line.h"

static PacketReader reader;

static void receive(uint8_t value) {
  switch (reader.take(value)) {
    case PacketReader::Result::Whole:
      answerRequest(reader.body(), reader.bodyLength());
      break;
    case PacketReader::Result::Damaged:
      sendNotice(Kind::Damaged);
      break;
    case PacketReader::Result::Nothing:
      break;
  }
}

void setup() {
  openLine(BAUD_RATE);
  sendNotice(Kind::Started);
}

void loop() {
  while (lineHasByte()) {
    receive(readLineByte());
  }
  watchIntPins();
}
