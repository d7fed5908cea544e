"""Writes the datasheet of an imaginary panel as a PDF. Its active area is only drawn, and its V total of 806 is misprinted."""

MODEL = "EX101XG01"
COLUMNS = (50, 220, 290, 350, 410, 470)
HEADER = ("Parameter", "Symbol", "Min.", "Typ.", "Max.", "Unit")
TIMING = [
    ("3. Interface Timing",),
    HEADER,
    ("Clock frequency", "Fclk", "52", "65", "71", "MHz"),
    ("Horizontal total", "Th", "1114", "1344", "1400", "clocks"),
    ("Horizontal active", "Thd", "-", "1024", "-", "clocks"),
    ("Vertical total", "Tv", "778", "860", "845", "lines"),
    ("Vertical active", "Tvd", "-", "768", "-", "lines"),
    ("Frame rate", "Fv", "55", "60", "65", "Hz"),
]
GENERAL = [
    (f"Model No.: {MODEL}",),
    ("1. General Specifications",),
    ("Resolution", "1024 x 768 pixels"),
    ("Interface", "Single channel LVDS, 8 bit, VESA mapping"),
    ("Display colors", "16.7M"),
    ("2. Electrical Characteristics",),
    HEADER,
    ("Power supply voltage", "VDD", "3.0", "3.3", "3.6", "V"),
]
DRAWING = "150 400 300 225 re 170 420 260 185 re S\n"


def text_of(rows):
    return "".join(
        f"BT /F1 10 Tf {x} {760 - 22 * line} Td ({cell}) Tj ET\n" for line, row in enumerate(rows) for x, cell in zip(COLUMNS, row)
    )


def pdf():
    pages = [text_of(GENERAL), text_of(TIMING), text_of([("4. Outline Drawing",)]) + DRAWING]
    kids = " ".join(f"{4 + 2 * index} 0 R" for index in range(len(pages)))
    objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        f"<< /Type /Pages /Kids [{kids}] /Count {len(pages)} /MediaBox [0 0 595 842] /Resources << /Font << /F1 3 0 R >> >> >>",
        "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>",
    ]
    for page in pages:
        objects.append(f"<< /Type /Page /Parent 2 0 R /Contents {len(objects) + 2} 0 R >>")
        objects.append(f"<< /Length {len(page)} >>\nstream\n{page}\nendstream")
    body, table = "%PDF-1.4\n", "0000000000 65535 f \n"
    for number, text in enumerate(objects, 1):
        table += f"{len(body):010} 00000 n \n"
        body += f"{number} 0 obj\n{text}\nendobj\n"
    size = len(objects) + 1
    return f"{body}xref\n0 {size}\n{table}trailer\n<< /Size {size} /Root 1 0 R >>\nstartxref\n{len(body)}\n%%EOF\n".encode()
