// The numbers that the zip reader and writer share.

export const SIGNATURE = {
  local: 0x04034b50,
  central: 0x02014b50,
  end: 0x06054b50,
  end64: 0x06064b50,
  locator64: 0x07064b50,
} as const;

export const METHOD = { stored: 0, deflated: 8 } as const;

/** The system that made an entry, where its attributes hold a Unix mode. */
export const UNIX = 3;
