/**
 * ISO 4217 by count of decimals: the letters of each currency, then its number. A test holds it to the package
 * currency-codes, whose names of currencies and countries would add 5 kB to the page of a till. It is in small letters
 * and has no spaces, since it then compresses to a quarter less.
 */
export const CURRENCIES: Record<number, string> = {
  0:
    "bif108clp152djf262gnf324isk352jpy392kmf174krw410pyg600rwf646ugx800uyi940vnd704vuv548xaf950xag961xau959xba955" +
    "xbb956xbc957xbd958xdr960xof952xpd964xpf953xpt962xsu994xts963xua965xxx999",
  2:
    "aed784afn971all008amd051ang532aoa973ars032aud036awg533azn944bam977bbd052bdt050bgn975bmd060bnd096bob068bov984" +
    "brl986bsd044btn064bwp072byn933bzd084cad124cdf976che947chf756chw948cny156cop170cou970crc188cuc931cup192cve132" +
    "czk203dkk208dop214dzd012egp818ern232etb230eur978fjd242fkp238gbp826gel981ghs936gip292gmd270gtq320gyd328hkd344" +
    "hnl340htg332huf348idr360ils376inr356irr364jmd388kes404kgs417khr116kpw408kyd136kzt398lak418lbp422lkr144lrd430" +
    "lsl426mad504mdl498mga969mkd807mmk104mnt496mop446mru929mur480mvr462mwk454mxn484mxv979myr458mzn943nad516ngn566" +
    "nio558nok578npr524nzd554pab590pen604pgk598php608pkr586pln985qar634ron946rsd941rub643sar682sbd090scr690sdg938" +
    "sek752sgd702shp654sle925sos706srd968ssp728stn930svc222syp760szl748thb764tjs972tmt934top776try949ttd780twd901" +
    "tzs834uah980usd840usn997uyu858uzs860ved926ves928wst882xad396xcd951xcg532yer886zar710zmw967zwg924",
  3: "bhd048iqd368jod400kwd414lyd434omr512tnd788",
  4: "clf990uyw927",
};
