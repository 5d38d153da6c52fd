export const parseAmount=(t:string,_c:string)=>Math.round(Number(t)*100);
