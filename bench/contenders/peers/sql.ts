export const literal = (text: string) => `'${text.replaceAll("'", "''")}'`;
