import type {
  AnyKey,
  Config,
  DataUpdate,
  Key,
  Operation,
  RoutineState,
  SetDataOptions,
} from '../core/index.js';

/** In place of a key, as from `user && ['inbox', user.id]`: the hook holds and shows nothing. */
export type NoKey = null | undefined | false;

/** The config of `useRoutine`. Write it inline: new closures restart nothing. */
export interface UseRoutineConfig<T, S = T> extends Config<T> {
  /** With `false` the component shows the key's state but does not hold it. Default: true. */
  enabled?: boolean | undefined;
  /** After a key change, shows the old key's `data` until the new one has some. Default: false. */
  keepPreviousData?: boolean | undefined;
  /** Makes this hook's `data` from the key's. An equal result causes no render. Default: none. */
  select?: ((data: NoInfer<T>) => S) | undefined;
}

/** Stable functions that act on the hook's key. */
export interface RoutineActions<T> {
  /** Runs now, or once more after the run under way. Gives the state after it; never rejects. */
  readonly trigger: () => Promise<RoutineState<T>>;
  /** `trigger` that does not wait for the backoff. The hooks always give it; a mock need not. */
  readonly retryNow?: () => Promise<RoutineState<T>>;
  /** Closes the circuit. */
  readonly reset: () => void;
  /** Pauses the key, for all its holders. */
  readonly pause: () => void;
  /** Ends a pause. */
  readonly resume: () => void;
  /**
   * Replaces the data, and discards the result of a run under way. It belongs to the key that it
   * was rendered with, so a write that ends after a key change cannot land on the new key.
   */
  readonly setData: {
    // By itself too, so that it fits a caller that passes more, as `forEach` does.
    (next: DataUpdate<T>): void;
    (next: DataUpdate<T>, options?: SetDataOptions): void;
  };
}

/** What `useRoutine` returns. The component renders again only for fields that it has read. */
export interface UseRoutineResult<T, S = T> extends RoutineState<S>, RoutineActions<T> {}

/** What `useRoutine` returns when it is given `initialData`. */
export interface UseRoutineResultWithData<T, S = T> extends UseRoutineResult<T, S> {
  readonly data: S;
}

/** The config of `useSuspenseRoutine`. It cannot be disabled, since it must give data. */
export type UseSuspenseRoutineConfig<T, S = T> = Omit<UseRoutineConfig<T, S>, 'enabled'>;

/** What `useSuspenseRoutine` returns. */
export interface UseSuspenseRoutineResult<T, S = T> extends UseRoutineResult<T, S> {
  readonly data: S;
}

/** One item of the list that `useRoutines` takes. */
export interface UseRoutinesItem<T, S = T> extends UseRoutineConfig<T, S> {
  key: Key<T> | NoKey;
}

/** As a method, so that a function whose parameter is annotated with the data's type fits. */
type TakesData<Result> = { method(data: unknown): Result }['method'];

/** An item of any data type. TypeScript cannot carry one from `operation` to its neighbours in a list. */
export interface AnyRoutinesItem extends Omit<
  UseRoutineConfig<unknown>,
  'interval' | 'until' | 'onSuccess' | 'select'
> {
  key: AnyKey | NoKey;
  interval?: number | false | TakesData<number | false> | undefined;
  until?: TakesData<boolean> | undefined;
  onSuccess?: TakesData<unknown> | undefined;
  select?: TakesData<unknown> | undefined;
}

type DataOf<Item> = Item extends { operation: Operation<infer T> } ? T : never;

/** What an item's `select` gives, or `T` if it has none. */
type Selected<Item, T> = Item extends { select?: infer Select }
  ? [NonNullable<Select>] extends [never]
    ? T
    : NonNullable<Select> extends (data: never) => infer S
      ? S
      : T
  : T;

type ResultOf<Item> = Item extends { initialData: NonNullable<unknown> | null }
  ? UseRoutineResultWithData<DataOf<Item>, Selected<Item, DataOf<Item>>>
  : UseRoutineResult<DataOf<Item>, Selected<Item, DataOf<Item>>>;

/** The results of a list's items, in their order. A tuple gives a tuple. */
export type UseRoutinesResults<List extends readonly unknown[]> = {
  -readonly [Index in keyof List]: ResultOf<List[Index]>;
};

/** What `useRoutines` gives: those results, with every action there. */
export type GivenResults<List extends readonly unknown[]> = {
  -readonly [Index in keyof List]: Required<ResultOf<List[Index]>>;
};
