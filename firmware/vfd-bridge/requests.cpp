#include "requests.h"

#include "devices.h"
#include "news.h"
#include "packets.h"
#include "steps.h"
#include "watches.h"

namespace {

enum class Type : uint8_t { Hello, Configure, Run, Release, Ping, Watch, Acknowledge };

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

  endAllWatches();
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

  endWatchesOf(busOf(request.device));
  configureDevice(request.device, request.payload);
  return Kind::Done;
}

static Kind run(const Request &request) {
  const Bus *bus = busOf(request.device);
  if (!bus || checkSteps(*bus, request.payload, request.length, true).steps == 0) return Kind::Malformed;

  const RunTotals totals =
      runSteps(*bus, request.payload, request.length, reply.payload + 1, serveWatchesBetweenSteps);
  reply.payload[0] = totals.steps;
  reply.length = 1 + totals.bytesRead;
  return Kind::Done;
}

static Kind release(const Request &request) {
  if (request.length > 0 || !busOf(request.device)) return Kind::Malformed;

  endWatchesOf(busOf(request.device));
  forgetDevice(request.device);
  return Kind::Done;
}

static Kind watch(const Request &request) {
  const bool isTaken = setWatch(busOf(request.device), request.payload, request.length);
  return isTaken ? Kind::Done : Kind::Malformed;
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
    case Type::Watch:
      return watch(request);
    case Type::Acknowledge:
      break;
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

  // It has no reply, and stands outside the sequence, so it may pass a request that is out.
  if (request.type == Type::Acknowledge && request.length == 2) {
    return acknowledgeNews(littleEndianAt(request.payload));
  }
  if (!isRetry(request)) {
    reply.sequence = request.sequence;
    reply.length = 0;
    reply.kind = carryOut(request);
  }
  sendPacket(reply.kind, reply.sequence, readIntLevels(), reply.payload, reply.length);
}
