#!/bin/busybox sh
# The virtual machine's first process: makes two Bluetooth controllers, runs the checks and powers off.
/bin/busybox --install -s /bin
export PATH=/bin
mkdir -p /proc /sys /dev /run/dbus /var/lib/bluetooth /etc/bluetooth
ln -s /run /var/run
mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t devtmpfs devtmpfs /dev
echo root:x:0:0::/:/bin/sh >/etc/passwd
echo 0123456789abcdef0123456789abcdef >/etc/machine-id
cat >/etc/bus.conf <<END
<busconfig>
  <listen>unix:path=/run/dbus/system_bus_socket</listen>
  <policy context="default"><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/></policy>
</busconfig>
END
printf '[General]\nControllerMode=le\n[Policy]\nAutoEnable=true\n' >/etc/bluetooth/main.conf

for module in /modules/*; do insmod "$module"; done
btvirt -l2 >/dev/null &

cd /app
node main.mjs
echo "[\"status\",$?]" >/dev/ttyS1
poweroff -f
