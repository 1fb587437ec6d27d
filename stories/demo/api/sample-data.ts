import type { Deploy, Orders, Region } from './types.ts';

// Made-up figures that depend on the time alone, so that asking more often does not change them.

const CITIES = ['Lisbon', 'Osaka', 'Nairobi', 'Toronto', 'Oslo', 'Lima', 'Seoul', 'Perth'];
const REGIONS = { Frankfurt: 38, Virginia: 64, Singapore: 112, 'São Paulo': 146 };
const APPS = ['storefront', 'checkout', 'search', 'mailer'];

/** From 0 to 1, and the same for the same seed. */
function noise(seed: number): number {
  return Math.abs(Math.sin(seed * 12.9898) * 43758.5453) % 1;
}

function secondOfDay(now: number): number {
  return Math.floor(now / 1000) % 86_400;
}

function ordersPerMinute(second: number): number {
  return Math.round(
    240 + 60 * Math.sin(second / 7) + 28 * Math.sin(second / 2.3) + 14 * noise(second),
  );
}

export function ordersAt(now: number): Orders {
  const second = secondOfDay(now);
  return {
    revenue: 48_000 + second * 9 + Math.floor(noise(second) * 9),
    perMinute: ordersPerMinute(second),
    history: Array.from({ length: 40 }, (_, index) => ordersPerMinute(second - 39 + index)),
    latest: [0, 1, 2].map((age) => {
      const id = 10_000 + second - age;
      const city = CITIES[Math.floor(noise(id) * CITIES.length)]!;
      return { id, city, total: 12 + Math.round(noise(id + 0.5) * 180) };
    }),
  };
}

export function regionsAt(now: number): Region[] {
  return Object.entries(REGIONS).map(([name, usual]) => ({
    name,
    latency: Math.round(usual * (0.8 + 0.4 * noise(secondOfDay(now) + usual))),
  }));
}

export function deploysAt(now: number): Deploy[] {
  return APPS.map((name, index) => {
    const age = secondOfDay(now) + index * 17;
    return {
      name,
      version: `${index + 1}.${Math.floor(age / 60) % 40}`,
      progress: Math.min(100, (age % 60) * 4),
    };
  });
}

export function ordersCsv(now: number): string {
  const rows = ordersAt(now).latest.map(({ id, city, total }) => `${id},${city},${total}\n`);
  return `id,city,total\n${rows.join('')}`;
}
