#!/bin/busybox sh
# The virtual machine's first process: makes four USB gadgets with a reader's IDs, runs the checks and powers off.
/bin/busybox --install -s /bin
export PATH=/bin
mkdir -p /proc /sys /dev /run /etc/udev/rules.d
mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t devtmpfs devtmpfs /dev
echo plugdev:x:46: >/etc/group
systemd-udevd --daemon

for module in /modules/*; do
  case $module in
    # A reader is a full-speed device. Four is as many HID gadgets as the kernel allows.
    *dummy_hcd*) insmod "$module" is_high_speed=0 num=4 ;;
    *) insmod "$module" ;;
  esac
done
mount -t configfs configfs /sys/kernel/config

for index in 0 1 2 3; do
  gadget=/sys/kernel/config/usb_gadget/reader$index
  mkdir "$gadget" && cd "$gadget" || continue
  echo 0x0801 >idVendor
  echo 0x2020 >idProduct
  mkdir strings/0x409 configs/c.1 functions/hid.0
  echo "B00000$index" >strings/0x409/serialnumber
  echo 64 >functions/hid.0/report_length
  echo "06 00 FF 09 01 A1 01 15 00 26 FF 00 75 08 95 40 09 20 81 02 09 20 91 02 C0" | xxd -r -p >functions/hid.0/report_desc
  ln -s functions/hid.0 configs/c.1/
done

cd /app
node main.mjs
echo "[\"status\",$?]" >/dev/ttyS1
poweroff -f
