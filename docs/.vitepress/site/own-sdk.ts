/** How the site's examples import an overlay's SDK: as the guide does. */
export const OWN_SDK = "./dynaflex/index.js";
