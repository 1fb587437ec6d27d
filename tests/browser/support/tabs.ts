import {
  expect,
  type Browser,
  type BrowserContext,
  type CDPSession,
  type Page,
} from '@playwright/test';

/**
 * The tabs of a browser that is driven over CDP with none of Playwright's defaults, which would keep
 * every page visible and awake. Each method resolves once the page has really changed its state.
 */
export class Tabs {
  /** All tabs share it, and so their Web Locks and channels. */
  readonly context: BrowserContext;
  readonly #browser: Browser;
  readonly #sessions = new WeakMap<Page, CDPSession>();

  constructor(browser: Browser) {
    this.#browser = browser;
    this.context = browser.contexts()[0]!;
  }

  /** Opens a tab in a window of its own, so that the others stay visible. Await each in turn. */
  async open(url: string): Promise<Page> {
    const session = await this.#browser.newBrowserCDPSession();
    const [page] = await Promise.all([
      this.context.waitForEvent('page'),
      session.send('Target.createTarget', { url: 'about:blank', newWindow: true }),
    ]);
    await session.detach();
    await page.goto(url);
    await expectVisibility(page, 'visible');
    return page;
  }

  /** Minimises the tab's window. */
  async hide(page: Page): Promise<void> {
    await this.#setWindowState(page, 'minimized');
    await expectVisibility(page, 'hidden');
  }

  /** Brings back a tab that is hidden or frozen. */
  async show(page: Page): Promise<void> {
    await this.#setWindowState(page, 'normal');
    await expectVisibility(page, 'visible');
  }

  /** Hides the tab and stops its timers, as the browser does to save power. */
  async freeze(page: Page): Promise<void> {
    await this.hide(page);
    await this.#setLifecycle(page, 'frozen', 'freeze');
  }

  /** Lets a frozen tab run again. It stays hidden until `show`. */
  async resume(page: Page): Promise<void> {
    await this.#setLifecycle(page, 'active', 'resume');
  }

  /** Kills the tab's process, so that no handler of the page runs. */
  async crash(page: Page): Promise<void> {
    const session = await this.session(page);
    const crashed = page.waitForEvent('crash');
    // The command never gets an answer.
    session.send('Page.crash').catch(() => {});
    await crashed;
  }

  /** The tab's CDP session, for any other command. */
  async session(page: Page): Promise<CDPSession> {
    const session = this.#sessions.get(page) ?? (await this.context.newCDPSession(page));
    this.#sessions.set(page, session);
    return session;
  }

  async #setWindowState(page: Page, windowState: 'minimized' | 'normal'): Promise<void> {
    const session = await this.session(page);
    const { windowId } = await session.send('Browser.getWindowForTarget');
    await session.send('Browser.setWindowBounds', { windowId, bounds: { windowState } });
  }

  async #setLifecycle(page: Page, state: 'frozen' | 'active', event: string): Promise<void> {
    const seen = await page.evaluateHandle((type) => {
      const flag = { hasFired: false };
      document.addEventListener(type, () => (flag.hasFired = true), { once: true });
      return flag;
    }, event);
    await (await this.session(page)).send('Page.setWebLifecycleState', { state });
    await expect
      .poll(() => seen.evaluate((flag) => flag.hasFired), `the page gets a ${event} event`)
      .toBe(true);
  }
}

async function expectVisibility(page: Page, state: DocumentVisibilityState): Promise<void> {
  await expect.poll(() => page.evaluate(() => document.visibilityState)).toBe(state);
}
