export const explainQueries = {};
