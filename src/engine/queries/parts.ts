export const partQueries = {};
