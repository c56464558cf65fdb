export function mainThreadSeconds(): number;
