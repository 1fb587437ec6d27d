/** The API behind the screen. Each refresh token works once. */
export class Shop {
  /** In the orders and the price. */
  version = 1;
  log = ['line 0'];
  isExportReady = false;
  isDown = false;
  /** The fate of the next requests: `x` fails, and anything else is answered. */
  weather: string[] = [];
  isTokenExpired = false;
  renewals = 0;
  refusals = 0;
  #token = 1;

  write() {
    this.version++;
    this.log.push(`line ${this.log.length}`);
  }

  answer = ({ url, headers }: Request) => {
    const { pathname, searchParams } = new URL(url);
    if (this.isDown || this.weather.shift() === 'x') return new Response(null, { status: 503 });
    if (pathname === '/renew') return this.#renew(Number(searchParams.get('with')));
    if (this.isTokenExpired || headers.get('authorization') !== `Bearer ${this.#token}`) {
      this.refusals++;
      return new Response(null, { status: 401 });
    }
    const bodies: Record<string, unknown> = {
      '/api/orders': [{ id: 1, item: `Order ${this.version}` }],
      '/api/price': { usd: this.version },
      '/api/exports': { id: '7' },
      '/api/exports/7': { state: this.isExportReady ? 'finished' : 'running', url: '/7.csv' },
      '/api/logs/shop': {
        lines: this.log.slice(Number(searchParams.get('after'))),
        cursor: this.log.length,
        hasMore: false,
      },
    };
    return Response.json(bodies[pathname]);
  };

  /** Answers only once every key has met the expiry, which is the worst case. */
  async #renew(token: number) {
    this.renewals++;
    if (token !== this.#token) return new Response(null, { status: 403 });
    while (this.refusals < 4) await new Promise((resolve) => setTimeout(resolve, 50).unref());
    this.isTokenExpired = false;
    return Response.json(String(++this.#token));
  }
}
