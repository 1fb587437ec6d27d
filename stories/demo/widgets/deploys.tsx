import { useService } from '../app/use-service.ts';
import { Bars } from '../parts/bars.tsx';

export function Deploys() {
  const deploys = useService('deploys');
  return (
    <Bars
      rows={deploys?.map(({ name, version, progress }) => ({
        name: `${name} ${version}`,
        share: progress / 100,
        text: progress === 100 ? 'Live' : `${progress}%`,
      }))}
    />
  );
}
