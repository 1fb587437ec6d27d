const LIGHT = `
  color-scheme: light;
  --bg: #fff; --sunken: #f7f8fa; --raised: #fff; --hover: #f1f3f6; --selected: #eef1ff;
  --line: #e6e8ed; --edge: #d0d5dd; --text: #171b24; --muted: #5a6273;
  --accent: #4646d8; --shadow: #141a2e29;
  --good: #0b7344; --good-mark: #25a96c; --good-bg: #e5f6ed;
  --bad: #bd2130; --bad-mark: #e5484d; --bad-bg: #fdecec;
  --warn: #8a5200; --warn-mark: #e08c0b; --warn-bg: #fdf2d9;
  --idle-mark: #858d9d; --fault: #8a22b5; --fault-bg: #f8edfe;
  --hue-0: #a8306e; --hue-1: #0a6b8a; --hue-2: #6a42c4; --hue-3: #6b6410;
`;

const DARK = `
  color-scheme: dark;
  --bg: #12151c; --sunken: #171b24; --raised: #1f2430; --hover: #1d222d; --selected: #1f2440;
  --line: #252a37; --edge: #373e4f; --text: #e8ebf2; --muted: #9ba4b7;
  --accent: #9da5ff; --shadow: #0008;
  --good: #5fd69c; --good-mark: #35b87b; --good-bg: #142e25;
  --bad: #ff9094; --bad-mark: #f25c62; --bad-bg: #391c22;
  --warn: #f5c162; --warn-mark: #e9a23b; --warn-bg: #352a15;
  --idle-mark: #7b859a; --fault: #e2a6ff; --fault-bg: #2c1c3b;
  --hue-0: #f79ac8; --hue-1: #67cdec; --hue-2: #bba5ff; --hue-3: #d3cd72;
`;

export const THEME: string = /* css */ `
[data-theme] { ${LIGHT} }
[data-theme='dark'] { ${DARK} }
@media (prefers-color-scheme: dark) { [data-theme='system'] { ${DARK} } }

[data-circuit='closed'], [data-outcome='success'] {
  --tone: var(--good); --mark: var(--good-mark); --wash: var(--good-bg);
}
[data-circuit='open'], [data-outcome='failure'] {
  --tone: var(--bad); --mark: var(--bad-mark); --wash: var(--bad-bg);
}
[data-circuit='half-open'], [data-outcome='timeout'] {
  --tone: var(--warn); --mark: var(--warn-mark); --wash: var(--warn-bg);
}
[data-outcome='neutral'], [data-outcome='blocked'], [data-outcome='cancelled'] {
  --tone: var(--muted); --mark: var(--idle-mark);
}
[data-hue='0'] { --hue: var(--hue-0); }
[data-hue='1'] { --hue: var(--hue-1); }
[data-hue='2'] { --hue: var(--hue-2); }
[data-hue='3'] { --hue: var(--hue-3); }
`;
