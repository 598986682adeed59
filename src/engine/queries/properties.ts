export const propertyQueries = {};
