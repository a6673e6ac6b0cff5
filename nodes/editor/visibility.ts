/** Tells whether `element` is in view, at each change until it is removed with its form. */
export function followVisibility(element: JQuery, onChange: (isInView: boolean) => void): void {
  const observer = new IntersectionObserver(
    (entries) => {
      const { isIntersecting, intersectionRect } = entries[entries.length - 1];
      // A closed sidebar is still there, with no width.
      onChange(isIntersecting && intersectionRect.width > 0);
    },
    { threshold: [0, 0.01] },
  );
  observer.observe(element[0]);
  element.on('remove', () => {
    observer.disconnect();
    onChange(false);
  });
}
