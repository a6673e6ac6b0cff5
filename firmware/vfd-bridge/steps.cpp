#include "steps.h"

#include "protocol.h"

constexpr uint8_t MOST_STEPS = 255;

// Codes below STEP_BIT_FRAME are frames of whole bytes.
constexpr uint8_t BYTE_FRAME_COMMAND_HIGH = 0x40;
constexpr uint8_t BYTE_FRAME_LENGTH = 0x3F;

constexpr uint8_t STEP_BIT_FRAME = 0x80;
constexpr uint8_t BIT_FRAME_COMMAND_HIGH = 0x01;
constexpr uint8_t BIT_FRAME_WRITES = 0x02;
constexpr uint8_t BIT_FRAME_READS = 0x04;
constexpr uint8_t BIT_FRAME_FLAGS = BIT_FRAME_COMMAND_HIGH | BIT_FRAME_WRITES | BIT_FRAME_READS;

constexpr uint8_t STEP_WAIT = 0xC0;
constexpr uint8_t STEP_RESET = 0xC1;
constexpr uint8_t STEP_SENSE = 0xC2;
constexpr uint8_t STEP_WRITE_THEN_READ = 0xC3;

namespace {

enum class Action : uint8_t { Invalid, Transfer, Wait, Reset, Sense };

// Checking and running share this reader, so they cannot disagree on what a step means.
class StepReader {
 public:
  StepReader(const uint8_t *payload, uint16_t length) : position(payload), bytesLeft(length) {}

  bool hasMore() const { return bytesLeft > 0; }

  // Call only while hasMore(). Fills in frame for a Transfer, and milliseconds for a Wait.
  Action next() {
    const uint8_t code = *take(1);
    frame.bitsReadAfter = 0;
    if (code < STEP_BIT_FRAME) return readByteFrame(code);
    if ((code & ~BIT_FRAME_FLAGS) == STEP_BIT_FRAME) return readBitFrame(code);
    if (code == STEP_WAIT) return readWait();
    if (code == STEP_SENSE) return Action::Sense;
    if (code == STEP_WRITE_THEN_READ) return readWriteThenRead();
    return code == STEP_RESET ? Action::Reset : Action::Invalid;
  }

  Frame frame = {};
  uint8_t milliseconds = 0;

 private:
  // Null if the payload ends too soon.
  const uint8_t *take(uint16_t count) {
    if (count > bytesLeft) return nullptr;
    const uint8_t *taken = position;
    position += count;
    bytesLeft -= count;
    return taken;
  }

  Action readByteFrame(uint8_t code) {
    frame.bitCount = (code & BYTE_FRAME_LENGTH) * 8;
    frame.isCommandPinHigh = code & BYTE_FRAME_COMMAND_HIGH;
    frame.reads = false;
    return readFrameData();
  }

  Action readBitFrame(uint8_t code) {
    const uint8_t *bitCount = take(2);
    if (!bitCount) return Action::Invalid;

    frame.bitCount = littleEndianAt(bitCount);
    frame.isCommandPinHigh = code & BIT_FRAME_COMMAND_HIGH;
    frame.reads = code & BIT_FRAME_READS;
    frame.data = nullptr;
    return (code & BIT_FRAME_WRITES) ? readFrameData() : Action::Transfer;
  }

  Action readWriteThenRead() {
    const uint8_t *counts = take(2);
    if (!counts || counts[0] == 0 || counts[0] > BYTE_FRAME_LENGTH || counts[1] == 0) {
      return Action::Invalid;
    }
    frame.bitsReadAfter = counts[1];
    return readByteFrame(counts[0]);
  }

  Action readFrameData() {
    frame.data = take(frame.byteCount());
    return frame.data ? Action::Transfer : Action::Invalid;
  }

  Action readWait() {
    const uint8_t *duration = take(1);
    if (!duration) return Action::Invalid;

    milliseconds = *duration;
    return Action::Wait;
  }

  const uint8_t *position;
  uint16_t bytesLeft;
};

}  // namespace

RunTotals checkSteps(const Bus &bus, const uint8_t *payload, uint16_t length, bool mayPause) {
  constexpr RunTotals INVALID = {0, 0};
  StepReader reader(payload, length);
  uint16_t steps = 0;
  uint16_t bytesRead = 0;

  while (reader.hasMore()) {
    const Action action = reader.next();
    if (action == Action::Transfer) {
      // One pin cannot carry both directions at once.
      if (reader.frame.reads && reader.frame.data && !bus.dataIn.exists()) return INVALID;
      bytesRead += reader.frame.answerBytes();
    } else if (action == Action::Sense) {
      bytesRead++;
    } else if (action == Action::Invalid || !mayPause) {
      return INVALID;
    } else if (action == Action::Reset && !bus.reset.exists()) {
      return INVALID;
    }
    if (bytesRead > MOST_READ_BYTES || ++steps > MOST_STEPS) return INVALID;
  }
  return {static_cast<uint8_t>(steps), static_cast<uint8_t>(bytesRead)};
}

RunTotals runSteps(const Bus &bus, const uint8_t *payload, uint16_t length, uint8_t *answer,
                   BetweenSteps between) {
  StepReader reader(payload, length);
  RunTotals totals = {0, 0};

  while (reader.hasMore()) {
    const Action action = reader.next();
    const Frame &frame = reader.frame;
    if (totals.steps > 0 && between) {
      between(bus, action == Action::Transfer && frame.data && frame.bitCount > 0);
    }
    switch (action) {
      case Action::Transfer:
        bus.transfer(frame, answer + totals.bytesRead);
        totals.bytesRead += frame.answerBytes();
        break;
      case Action::Wait:
        waitMilliseconds(reader.milliseconds);
        break;
      case Action::Reset:
        bus.pulseReset();
        break;
      case Action::Sense:
        answer[totals.bytesRead++] = bus.isAnswerLineLow();
        break;
      case Action::Invalid:
        return totals;
    }
    totals.steps++;
  }
  return totals;
}
