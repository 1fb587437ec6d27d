import { useService } from '../app/use-service.ts';
import { Bars } from '../parts/bars.tsx';

export function Regions() {
  const regions = useService('regions');
  return (
    <Bars
      rows={regions?.map(({ name, latency }) => ({
        name,
        share: latency / 200,
        text: `${latency} ms`,
      }))}
    />
  );
}
