/** What tells a reader from other USB devices. The entry points hand it to the runtime. */
export interface UsbIds {
  vendorId: number;
  usagePage: number;
  products: readonly { name: string; id: number; title: string; boot?: boolean }[];
}
