export const setQueries = {};
