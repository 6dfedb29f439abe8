declare module '*.css' {
  const text: string;
  export default text;
}
declare module 'browser:*' {
  const text: string;
  export default text;
}
declare module 'verbatim:*' {
  const text: string;
  export default text;
}
