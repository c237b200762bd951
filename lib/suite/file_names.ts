// File names that every system can hold.

/** Windows takes these for devices in any case, and whatever extension follows. */
const DEVICE = /^(con|conin\$|conout\$|prn|aux|nul|(com|lpt)[0-9¹²³]) *(\.|$)/i;

/** Whether Windows refuses `name` for a file or a folder, or would quietly change it. */
export function isRefusedOnWindows(name: string): boolean {
  return DEVICE.test(name) || /[<>:"/\\|?*\p{Cc}]|[. ]$/u.test(name);
}

/** The name of a case's files, without their suffix: the case `nul` has `nul-case.in`. */
export function fileStem(caseName: string): string {
  return DEVICE.test(caseName) ? `${caseName}-case` : caseName;
}
