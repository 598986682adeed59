export const implicationQueries = {};
