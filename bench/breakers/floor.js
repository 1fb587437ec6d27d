export const call = (operation) => operation();
