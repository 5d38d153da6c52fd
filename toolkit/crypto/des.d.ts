// des.js ships no types. This is the part of it that ciphers.ts uses.
declare module "des.js" {
  interface CipherOptions {
    type: "encrypt" | "decrypt";
    key: Uint8Array;
    iv: Uint8Array;
    padding: boolean;
  }

  interface Cipher {
    update(data: Uint8Array): number[];
    final(): number[];
  }

  interface CipherClass {
    create(options: CipherOptions): Cipher;
  }

  const des: {
    DES: CipherClass;
    EDE: CipherClass;
    CBC: { instantiate(base: CipherClass): CipherClass };
  };
  export default des;
}
