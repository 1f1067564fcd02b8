// The view and every choice in it live after the #, so an address can be shared, and works from a file as from a server.

export const address = () => new URLSearchParams(location.hash.slice(1));

/** @param {Record<string, string | number>} view */
export const link = view => `#${new URLSearchParams(Object.entries(view).map(([key, value]) => [key, String(value)]))}`;

/**
 * Notes a choice in the address without a new step in the history.
 * @param {string} key
 * @param {string} value Empty removes the key.
 */
export function remember(key, value) {
  const view = address();
  if (value) {
    view.set(key, value);
  } else {
    view.delete(key);
  }
  history.replaceState(null, "", `#${view}`);
}

/**
 * The choice in the address if it is one of the options, else the first fallback that is, else the first option.
 * @template {{ name: string }} Option
 * @param {string} key
 * @param {Option[]} options
 * @param {(string | undefined)[]} fallbacks
 */
export const recall = (key, options, ...fallbacks) =>
  [address().get(key), ...fallbacks].map(name => options.find(option => option.name === name)).find(Boolean) ?? options[0];
