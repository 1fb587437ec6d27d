const LOW = 120;
const HIGH = 360;

export function Sparkline({ values = [] }: { values: number[] | undefined }) {
  const points = values.map((value, index) => `${index},${HIGH - value}`).join(' ');
  const width = Math.max(1, values.length - 1);
  const height = HIGH - LOW;
  return (
    <svg
      className="sparkline"
      viewBox={`0 0 ${width} ${height}`}
      preserveAspectRatio="none"
      role="img"
      aria-label="Line chart"
    >
      <polygon points={`0,${height} ${points} ${width},${height}`} />
      <polyline points={points} />
    </svg>
  );
}
