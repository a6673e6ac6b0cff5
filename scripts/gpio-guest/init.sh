#!/bin/busybox sh
# The guest's first process: it makes the pins, runs /command, and turns the machine off.
# A failure here ends it, and so the kernel, with the cause on the console.
set -e
/bin/busybox --install -s /bin
export PATH=/usr/bin:/bin HOME=/tmp NO_COLOR=1
mkdir -p /proc /sys /dev /tmp /etc
mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t devtmpfs devtmpfs /dev
for name in configfs netfs 9pnet 9pnet_virtio 9p irq_sim gpio-sim; do insmod "/modules/$name.ko"; done
mount -t configfs configfs /sys/kernel/config
mount -t debugfs debugfs /sys/kernel/debug
mount -t tracefs tracefs /sys/kernel/tracing
for folder in /project/dist /project/node_modules; do
  mount -t 9p -o ro,trans=virtio,cache=loose,msize=512000 "${folder##*/}" $folder
done

add_device() {
  mkdir -p "$1/bank"
  echo "$1" >"$1/bank/label"
  echo "$2" >"$1/bank/num_lines"
}
cd /sys/kernel/config/gpio-sim
# The Pi 5's header comes second, so that only its label can find it.
add_device other-board 32
add_device pinctrl-rp1 54
mkdir -p pinctrl-rp1/bank/line4/hog
echo onewire@4 >pinctrl-rp1/bank/line4/hog/name
echo input >pinctrl-rp1/bank/line4/hog/direction
echo 1 >other-board/live
echo 1 >pinctrl-rp1/live
echo gpio:x:997: >/etc/group
chgrp gpio /dev/gpiochip*
chmod 660 /dev/gpiochip*

# The kernel has no trace event of its own for a line that is given back.
echo 'p:gpio/gpio_free gpio_sim_free line=$arg2:u32' >/sys/kernel/tracing/kprobe_events

cd /project
echo "Linux $(uname -r) in QEMU, with simulated pins"
status=0
sh /command 2>&1 || status=$?
echo $status >/dev/ttyS1
poweroff -f
