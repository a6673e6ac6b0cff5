#include "requests.h"

#include "devices.h"
#include "packets.h"
#include "steps.h"

namespace {

enum class Type : uint8_t { Hello, Configure, Run, Release, Ping };

struct Request {
  Type type;
  uint8_t device;
  uint8_t sequence;
  const uint8_t *payload;
  uint16_t length;
};

struct Reply {
  Kind kind;
  uint8_t sequence;
  uint8_t length;
  // The longest is the count of steps, then the bytes read.
  uint8_t payload[1 + MOST_READ_BYTES];
};

}  // namespace

static bool isInSession;
// Kept apart from the packet buffer, so that it outlives damaged packets and can be sent again.
static Reply reply;

static Kind welcome() {
  const uint8_t payload[] = {
      'V',
      'F',
      'D',
      PROTOCOL_VERSION,
      lowByte(MOST_PAYLOAD_BYTES),
      highByte(MOST_PAYLOAD_BYTES),
      MOST_READ_BYTES,
      static_cast<uint8_t>(NUM_DIGITAL_PINS),
  };
  memcpy(reply.payload, payload, sizeof payload);
  reply.length = sizeof payload;

  forgetAllDevices();
  isInSession = true;
  return Kind::Welcome;
}

static Kind configure(const Request &request) {
  if (!isWellFormedConfiguration(request.payload, request.length)) return Kind::Malformed;

  const uint8_t *badPin = findBadPin(request.payload);
  if (badPin) {
    reply.payload[0] = *badPin;
    reply.length = 1;
    return Kind::BadPin;
  }

  configureDevice(request.device, request.payload);
  return Kind::Done;
}

static Kind run(const Request &request) {
  const Bus *bus = busOf(request.device);
  if (!bus || !areStepsValid(*bus, request.payload, request.length)) return Kind::Malformed;

  const RunTotals totals = runSteps(*bus, request.payload, request.length, reply.payload + 1);
  reply.payload[0] = totals.steps;
  reply.length = 1 + totals.bytesRead;
  return Kind::Done;
}

static Kind release(const Request &request) {
  if (request.length > 0 || !busOf(request.device)) return Kind::Malformed;

  forgetDevice(request.device);
  return Kind::Done;
}

// Fills in the reply's payload, if it has one.
static Kind carryOut(const Request &request) {
  if (!isInSession && request.type != Type::Hello) return Kind::NoSession;

  switch (request.type) {
    case Type::Hello:
      return welcome();
    case Type::Configure:
      return configure(request);
    case Type::Run:
      return run(request);
    case Type::Release:
      return release(request);
    case Type::Ping:
      return request.length == 0 ? Kind::Done : Kind::Malformed;
  }
  return Kind::Malformed;
}

static bool isRetry(const Request &request) {
  return isInSession && request.type != Type::Hello && request.sequence == reply.sequence;
}

void answerRequest(const uint8_t *body, uint16_t length) {
  Request request;
  request.type = static_cast<Type>(body[0] / MOST_DEVICES);
  request.device = body[0] % MOST_DEVICES;
  request.sequence = body[1];
  request.payload = body + REQUEST_HEADER_BYTES;
  request.length = length - REQUEST_HEADER_BYTES;

  if (!isRetry(request)) {
    reply.sequence = request.sequence;
    reply.length = 0;
    reply.kind = carryOut(request);
  }
  sendPacket(reply.kind, reply.sequence, readIntLevels(), reply.payload, reply.length);
}
