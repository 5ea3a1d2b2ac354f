/** A message for each kind of page that may hold the frame. */
export function heightMessages(height: number, childId: string | null, secret?: string): unknown[] {
  return [
    { sentinel: 'amp', type: 'embed-size', height },
    ...(childId ? [['pym', childId, 'height', height].join('xPYMx')] : []),
    ...(secret ? [{ message: 'height', value: height, secret }] : []),
  ];
}

export const secretIn = (hash: string): string | undefined => /[#?&]secret=([a-z\d]+)/i.exec(hash)?.[1];

export const framed = (): boolean => parent !== window;

let heardSecret: string | undefined;
const secret = (): string | undefined => heardSecret ?? secretIn(location.hash);

/** Tells the host page the content's height, whenever it changes and whenever the host asks. */
export function reportHeight(): void {
  if (!framed()) return;
  const childId = new URLSearchParams(location.search.replaceAll('?', '&')).get('childId');
  const send = (): void => {
    // The height of a word on loading would collapse the frame, only for it to grow again.
    if (!document.querySelector('main > :not(noscript, .loading)')) return;
    const height = Math.ceil(document.body.getBoundingClientRect().height);
    if (height === 0) return;
    for (const message of heightMessages(height, childId, secret())) parent.postMessage(message, '*');
  };
  new ResizeObserver(send).observe(document.body);
  // A browser suspends the observer above in a frame that is scrolled out of sight.
  new MutationObserver(send).observe(document.body, { childList: true, subtree: true });
  addEventListener('hashchange', send);
  addEventListener('message', ({ source, data }) => {
    if (source !== parent) return;
    if (data?.message === 'ready' && typeof data.secret === 'string') heardSecret = data.secret;
    const fromPym = typeof data === 'string' && data.includes('xPYMxwidthxPYMx');
    if (fromPym || data?.message === 'ready' || data?.type === 'runoff-needle-measure') send();
  });
}

/** Opens a link in a new tab. Where the sandbox forbids that, WordPress opens it, or else the frame does. */
export function followLink(event: MouseEvent): void {
  const link = (event.target as Element).closest('a');
  if (!link || !framed() || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const tab = open(link.href);
  if (tab) return;
  if (secret()) parent.postMessage({ message: 'link', value: link.href, secret: secret() }, '*');
  else location.assign(link.pathname + location.search + link.hash);
}
