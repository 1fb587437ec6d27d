export const PREFERENCES: string = /* css */ `
@media (prefers-reduced-motion: reduce) {
  *, ::before, ::after { animation: none !important; transition: none !important; }
}
@media (forced-colors: active) {
  .strip, .plot { forced-color-adjust: none; }
  .row[aria-selected='true'], .choice input:checked + span, .resize:focus-visible {
    outline: 2px solid Highlight; outline-offset: -2px;
  }
}
@media print { .overlay { display: none; } }
`;
