#!/usr/bin/env bash
# Fills the empty folder $1 with Debian's kernel, the guest's modules and BusyBox. The packages are
# only unpacked: nothing is installed, and no root is needed.
set -euo pipefail
series=6.12
cd "$1"
mkdir -p modules work/{lists/partial,cache,tree,sim}
cd work

# Debian withdraws old kernels, so the machine's own package lists may name one that is gone.
own_lists=(-o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD/cache" -o "APT::Sandbox::User=$(id -un)")
export LC_ALL=C
field_of() { apt-cache "${own_lists[@]}" show --no-all-versions "$1" | sed -n "s/^$2: //p"; }

apt-get "${own_lists[@]}" update -qq
if ! image=$(field_of "linux-image-$series-amd64" Depends | grep -o 'linux-image-[^ ,]*'); then
  echo "apt offers no linux-image-$series-amd64. Debian 12 has it in bookworm-security." >&2
  exit 1
fi
version=$(field_of "$image" Version)
release=${image#linux-image-}
abi=${release%-amd64}
apt-get "${own_lists[@]}" download -qq busybox-static \
  {"$image","linux-headers-$abi"-{amd64,common},"linux-kbuild-$abi","linux-source-$series"}"=$version"
for package in *.deb; do dpkg-deb --extract "$package" tree; done

# Debian builds neither gpio-sim nor the interrupt simulator that it needs.
tar --extract --file "tree/usr/src/linux-source-$series.tar.xz" --directory sim --occurrence=1 \
  --strip-components=3 "linux-source-$series"/{drivers/gpio/gpio-sim.c,kernel/irq/irq_sim.c}
# The latter was never meant to be a module, which needs a licence and may not call irq_to_desc.
sed -i -E -e 's/handle_simple_irq\(irq_to_desc\((\w+)\)\)/generic_handle_irq(\1)/' \
  -e '1a #include <linux/module.h>' -e '$a MODULE_LICENSE("GPL");' sim/irq_sim.c
echo 'obj-m += gpio-sim.o irq_sim.o' >sim/Kbuild
headers=$PWD/tree/usr/src/linux-headers-$abi
echo "include $headers-common/Makefile" >"$headers-amd64/Makefile"
make --silent --jobs=2 --directory "$headers-amd64" M="$PWD/sim" CONFIG_DEBUG_INFO_BTF_MODULES= modules

cp sim/*.ko ../modules
for name in configfs netfs 9pnet 9pnet_virtio 9p; do
  xz --decompress --stdout "$(find tree -name "$name.ko.xz")" >"../modules/$name.ko"
done
cp "tree/boot/vmlinuz-$release" ../vmlinuz
cp "$(find tree -type f -path '*/bin/busybox')" ../busybox
cd ..
rm -r work
