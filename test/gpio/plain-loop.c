// The yardstick for a write: an MSM9201's frame, with its waits, in two calls a bit.
// Usage: plain-loop device cs clock data count reads-back byte...
// It prints each write's nanoseconds. With reads-back 1, a read precedes each wait, as on a Pi 5.
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <time.h>

enum { CS = 1, CLOCK = 2, DATA = 4, FIRST_BYTE = 7 };
enum { HALF_CLOCK_NS = 500, BYTE_GAP_NS = 8000, CS_HOLD_NS = 16000, CS_GAP_NS = 1000 };

static int reads_back;
static struct gpio_v2_line_request request = {
    .num_lines = 3,
    .config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
    .config.num_attrs = 1,
    .config.attrs[0] = {{.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = CS | CLOCK}, CS | CLOCK},
};

static void check(int result) {
  if (result >= 0) return;
  perror("plain-loop");
  exit(1);
}

static long now_ns(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1000000000L + time.tv_nsec;
}

static void set_and_wait(int mask, int levels, long wait_ns) {
  struct gpio_v2_line_values values = {.bits = levels, .mask = mask};
  check(ioctl(request.fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &values));
  values.mask = CLOCK;
  if (reads_back) check(ioctl(request.fd, GPIO_V2_LINE_GET_VALUES_IOCTL, &values));
  for (long end = now_ns() + wait_ns; now_ns() < end;) continue;
}

static void write_frame(const int *bytes, int length) {
  set_and_wait(CS, 0, HALF_CLOCK_NS);
  for (int index = 0; index < length; index++) {
    long gap_ns = index == length - 1 ? CS_HOLD_NS : BYTE_GAP_NS;
    for (int bit = 0; bit < 8; bit++) {
      set_and_wait(CLOCK | DATA, bytes[index] >> bit & 1 ? DATA : 0, HALF_CLOCK_NS);
      set_and_wait(CLOCK, CLOCK, bit == 7 ? gap_ns : HALF_CLOCK_NS);
    }
  }
  set_and_wait(CS, CS, CS_GAP_NS);
}

int main(int argc, char **argv) {
  int length = argc - FIRST_BYTE, bytes[length];
  for (int index = 0; index < length; index++) bytes[index] = atoi(argv[FIRST_BYTE + index]);
  for (int line = 0; line < 3; line++) request.offsets[line] = atoi(argv[2 + line]);
  reads_back = atoi(argv[6]);
  int device = open(argv[1], O_RDWR);
  check(device);
  check(ioctl(device, GPIO_V2_GET_LINE_IOCTL, &request));
  for (int left = atoi(argv[5]); left > 0; left--) {
    long start = now_ns();
    write_frame(bytes, length);
    printf("%ld\n", now_ns() - start);
  }
}
