/** Numbers in sentences, the same in every part of the product. */

/** With no trailing zeros. */
export const figure = (value: number, places = 2): string => String(Number(value.toFixed(places)));

export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;
