lzw: lzw.c
	$(CC) -Wall -O2 -o lzw lzw.c
