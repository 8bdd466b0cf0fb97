import dataclasses
import gzip
import inspect
import io
import re
from itertools import count

import networkx as nx
import openpyxl
import pytest

import snowlit as sl
from snowlit.readers.options import Layout

TIES = [("Ann", "José"), ("Ann", "007"), ("José", "7"), ("007", "NA"), ("NA", "José")]
EXPECTED = {tuple(sorted(tie)) for tie in TIES}
PATH = {("1", "2"), ("2", "3"), ("3", "4")}


def rows(form):
    return "".join(form.format(*tie, k=k + 1) + "\n" for k, tie in enumerate(TIES))


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, content in sheets.items():
        sheet = book.create_sheet(title)
        for row in content:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


CLEAN = "source,target\n" + rows("{},{}")
SAVED = {
    "clean": CLEAN,
    "no header": rows("{},{}"),
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "spaces": CLEAN.replace(",", "   "),
    "stray spaces": " source , target \n" + rows(" {} ,\xa0{} "),
    "quoted": '"source", "target"\n' + rows('"{}", "{}"'),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 unmarked": CLEAN.encode("utf-16-be"),
    "Windows-1252": CLEAN.encode("cp1252"),
    "separate accent": CLEAN.replace("é", "e\u0301", 1),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "blank rows": CLEAN.replace("\n", "\n\n,,\n"),
    "gzipped": gzip.compress(CLEAN.encode()),
    "title": "Friends, in 2020\n\n" + CLEAN,
    "title, no header": "Friends\n" + rows("{},{}"),
    "title, spaces": "Ties from 2019 to 2020\n" + rows("{} {}"),
    "export details": "Exported by,Ann\nRows,5\n" + CLEAN,
    "comments": '# say "hello\n% more\n' + CLEAN + "# the end",
    "separator line": "sep=;\n" + CLEAN.replace(",", ";"),
    "repeated header": CLEAN + CLEAN,
    "both directions": CLEAN + rows("{1},{0}"),
    "extra columns": "wave,to,note,from\n" + rows('0,{1},"a, b;\nc",{0}'),
    "trailing separators": CLEAN.replace("\n", ",,\n"),
    "margin": ",,source,target\n" + rows(",,{},{}"),
    "margin, no header": rows(",,{},{}"),
    "pandas, unnamed, with its index": ",0,1\n" + rows("{k},{},{}"),
    "decimal commas": rows("{};{};1,5"),
    "decimal commas, spaces": rows("{} {} 1,5"),
    "a column headed #": "#,source,target\n" + rows("{k},{},{}"),
    "a comment in a quoted cell": "from,to,note\n" + rows('{},{},"Ranked:\n#1 is Al"'),
    "pandas": ",giver,taker\n" + rows("{k},{},{}"),
    "R": '"giver" "taker"\n' + rows('"{k}" "{}" "{}"'),
    "a kind of tie, no header": rows("{},{},kin"),
    "Gephi": "Source,Target,Type,Id,Label,Weight\n" + rows("{},{},Undirected,{k},,1.0"),
    "unusual header, weights": "wer,wen,Tage\n" + rows("{},{},{k}"),
    "NetworkX": rows("{} {} {{'weight': 2, 'kind': 'a b'}}"),
    "xlsx": workbook(Read_me=[["Hello"]], Data=[["Friends"], [], ["from", "to"], *TIES]),
    "xlsx, two sheets": workbook(Nodes=[["id", "age"], ["Ann", 3]], Edges=TIES),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_file_as_people_save_it(read, form):
    graph = read(SAVED[form])
    assert (graph.ties, len(graph)) == (EXPECTED, 5)


def test_a_clean_file_gives_no_warning(read):
    assert read("from,to\na,b").notes == read("# a comment\n1 2\n2 3\n").notes == ""


@pytest.mark.parametrize(
    ("text", "vertices", "edges", "note"),
    [
        ("a#1 b\na#2 b\nb c", 4, 3, ""),
        ("10 20\n20 35", 3, 2, ""),
        ("8,9\n1,2\n2,3", 5, 3, ""),
        ("1\t2\n2 3\n3\t4\n", 4, 3, ""),
        ("<b>,$x$\n$x$,=A1", 3, 2, ""),
        ("Lee, A;Roy, B\nLee, A;Kay, C", 3, 2, ""),
        ("Library\tClub\nClub\tClub | Juniors", 3, 2, ""),
        ("Ann,Bob\np,q\nBob,p", 4, 3, ""),
        ("a b 2\nb c 5", 3, 2, "Ignored: '3'"),
        ("1 2 0.5\n2 3 1", 3, 2, "Ignored: '3'"),
        ("from,to,kin\na,b,0\nb,c,1", 3, 2, "give weight='kin'"),
        ("from,to,group\n1,2,A\n2,3,A\n1,3,B", 3, 3, "Ignored: 'group'"),
        ("from,to,year\n1,2,2019\n2,3,2019\n1,2,2020", 3, 2, "Ignored: 'year'"),
        ("".join(f"{k},{k + 1}\n{k},99\n" for k in range(90, 97)), 9, 14, ""),
        ("u v\nu u", 2, 1, "1 self-loop"),
        ("a b\nb a\na b", 2, 1, "Merged 2 repeats"),
        ("from,to,tie\na,b,yes\nb,c,no", 3, 1, "1 tie of weight 0"),
        ("from,to,wave\na,b,0\nb,c,1", 3, 2, "Ignored: 'wave'"),
        ("ego,ego_id,alter,alter_id\nAl,1,Bo,2\nBo,2,Cy,3", 3, 2, "Ignored"),
        ("ego,alter,contact\nal,bo,daily\nbo,cy,weekly", 3, 2, "Ignored: 'contact'"),
        ('"from","to"\n99999,100000\n1e+05,100001', 3, 2, ""),
        ("from,to\n1,2.0\n2,3.0\n3,", 3, 2, "1 row with one name"),
        ("1.0,1.1\n1.1,2.0\n1.0,2.0", 3, 3, ""),
        ("from,to\na,b\nc,", 3, 1, "1 row with one name"),
        ("a,b\n#c,a", 2, 1, "1 comment"),
        ("".join(f"p{p} {c}\n" for p in range(5) for c in "ABCDE"), 10, 25, "two-mode"),
        ("Wer,Wen,Tage\nAl,Bo,2\nCy,Di,3", 4, 2, "read as a header"),
        ("from,to,weight\n0,1,2\n1,0,3\n2,1,0", 3, 1, "1 tie of weight 0"),
        ("1,2\n1,3\n2,0\n3,0", 4, 4, ""),
    ],
)
def test_small_inputs(read, text, vertices, edges, note):
    graph = read(text)
    assert (len(graph), graph.number_of_edges()) == (vertices, edges)
    assert note in graph.notes and bool(note) == bool(graph.notes)


@pytest.mark.parametrize(
    "header", ["u,v", "V1,V2", "i j", "Von;Nach", "person 1,person 2", "甲,乙"]
)
def test_any_header_above_numbers(read, header):
    mark = re.search("[,;]|$", header)[0] or " "
    assert read(f"{header}\n1{mark}2\n2{mark}3\n3{mark}4").ties == PATH


@pytest.mark.parametrize("first", ["31 30", "%%MatrixMarket matrix\n31 31 30"])
def test_a_first_line_of_counts(read, first):
    graph = read(first + "\n" + "".join(f"{k} {k + 1}\n" for k in range(1, 31)))
    assert (len(graph), graph.number_of_edges()) == (31, 30)
    assert "numbers of vertices and ties" in graph.notes


def test_another_encoding_is_asked_for(read):
    data = "Ťa,b\nb,c".encode("cp1250")
    with pytest.raises(ValueError, match="give the right encoding"):
        read(data)
    assert "Ťa" in read(data, encoding="cp1250")


def test_of_two_tables_in_a_workbook_one_must_be_named(read):
    with pytest.raises(ValueError, match="sheet='A'"):
        read(workbook(A=TIES, B=TIES[:2]))
    assert read(workbook(A=TIES, B=TIES[:2]), sheet="B").number_of_edges() == 2


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no ties"),
        ("source,target\n", "no ties"),
        ("from,to\na,b\n,c", "row 3 lacks its first name"),
        ("from,to\na,b\nLee, A,b", "row 3 .*3 cells, not 2"),
        (CLEAN + "Exported on 3 May", "row 7 .*Exported.*1 cell, not 2"),
        ("Ann Lee Bob\nBob Cy\nCy Ann Lee", "cells, not"),
        ('from,to,note\na,b,"oh\nb,c,x\n', "row 2 has a quotation mark"),
        ('from,to\na,"b\nb,c"\n', "row 2.* a line break"),
        ("from,to\na,b\nb,#REF!", "row 3, column 'to'.* a spreadsheet's error"),
        ("from,to\n1,2\n2,3\nTotal,5", "row 4 is a total"),
        ("from,to\na,b\nb,c\nSource: our own survey, 2026", "row 4 is a footnote"),
        (workbook(A=[*TIES, ["Note: names are changed"]]), "row 6 is a footnote"),
        ("a,b\nfrom,to\nb,a", "row 2 .*is a header, but has ties above"),
        ("from,to\n1.23457E+15,5", "row 2 .*lost digits"),
        ("from,to\na,['b' 'c']", "row 2.* several names"),
        (workbook(A=[*TIES, ["=A1", "=B3"]]), "row 6.* formula with no stored value"),
        (workbook(A=[*TIES, ["Ann", "#N/A"]]), "row 6.* a spreadsheet's error"),
        (bytes(range(256)) * 9, "not text"),
        ('{"nodes": [], "links": []}', "format is not read"),
        (gzip.compress(CLEAN.encode())[:-9], "damaged"),
        (workbook(A=TIES)[:200], "not a readable xlsx"),
    ],
    ids=count(),
)
def test_refusals(read, content, cause):
    with pytest.raises(ValueError, match=f"ties.txt: .*{cause}"):
        read(content)


def test_a_column_of_weights_is_never_read_as_vertices(read):
    with pytest.raises(ValueError, match="no two columns of people"):
        read("from,weight\nAnn,1.5\nAnn,2.5\nBob,1.5\n")


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("1,2.00\n2,3.00", "1 2 3"),
        ("1,2\n2.0,3\n1,3.0", "1 2 3"),
        ("2.048E+03,2\n2,2048", "2048 2"),
        ("1;2,0\n2;3,0", "1 2 3"),
        ("1,2.000000000000000000e+00\n2,3", "1 2 3"),
        ("1.0,2.0\n2.0,3.0", "1 2 3"),
        ("1,1.0\n1.1,1.10", "1 1.0 1.1 1.10"),
        ("2,2.000\n850,2", "2 2.000 850"),
        ("7,07.0\n007,7", "7 07.0 007"),
    ],
)
def test_floats_match_integers_only_where_they_can_be_nothing_else(read, text, names):
    assert list(read(text, header=False, missing=[])) == names.split()


def test_headings_may_be_given_in_another_case(read):
    assert read("Title,x\nWho,Whom\n1,2\n2,3\n3,4", columns=["who", "whom"]).ties == PATH


@pytest.mark.parametrize("seed", range(40))
def test_a_small_numbered_list_is_read(read, seed):
    graph = nx.gnm_random_graph(3 + seed % 5, 2 + seed % 7, seed=seed)
    weight = " 1" * (seed % 2)
    found = read("".join(f"{u} {v}{weight}\n" for u, v in graph.edges))
    assert found.ties == {(str(u), str(v)) for u, v in graph.edges}


def test_the_encoding_is_reported_unless_the_file_declares_it(read):
    assert "read as Windows-1252" in read(CLEAN.encode("cp1252")).notes
    assert "The text" not in read(CLEAN).notes + read(CLEAN.encode("utf-16")).notes


@pytest.mark.parametrize("name", ["Ñuñez", "$x$ <b>", "\x1b[1maBcD", "Ольга", "李明"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_short_texts_keep_their_encoding(read, name, encoding):
    text = f"from,to\n{name},Zoë\nZoë,{name}\n{name},Inês\n"
    assert [*read(text.encode(encoding))] == [name, "Zoë", "Inês"]


def test_the_graph_is_an_ordinary_one(read):
    graph, built = read(CLEAN), nx.Graph(TIES)
    assert nx.utils.graphs_equal(graph, built) and list(graph.edges) == list(built.edges)
    graph.add_edge("Ann", "new")
    graph["Ann"]["007"]["since"] = 2020
    assert graph["007"]["Ann"] == {"since": 2020} and graph["Ann"]["José"] == {}


def test_every_option_is_in_the_signatures():
    options = {field.name for field in dataclasses.fields(Layout)}
    assert {*inspect.signature(sl.read_network).parameters} == {"path", *options}
    assert {*inspect.signature(sl.read_sample).parameters} > {"population", "egos", *options}


@pytest.mark.parametrize(
    "options",
    [{"header": "yes"}, {"columns": "ab"}, {"columns": [1]}, {"columns": [1, 9]}, {"weight": True}]
    + [{"weight": "w"}, {"separator": ";;"}, {"encoding": "nonesuch"}, {"sheet": 1}]
    + [{"missing": "NA"}],
)
def test_bad_options_are_named(read, options):
    with pytest.raises((TypeError, ValueError), match=next(iter(options))):
        read(CLEAN, **options)
