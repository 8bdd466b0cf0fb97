"""An ambiguous file gets a question, and each answer that it offers gives the right network."""

import ast
import json
import re
import shlex

import pytest

import snowlit as sl
from snowlit.cli import main

FRIENDS = "id,friend1,friend2,friend3\n11,21,22,{0}\n12,23,{0},{0}\n13,{0},{0},{0}\n"
ROSTER = "ego,alter,{2}\na,b,{1}\na,c,{0}\na,d,{0}\nb,c,{0}\nb,d,{0}\nc,d,{0}\n"
FRIEND_COLUMNS = "columns=['id', 'friend1', 'friend2', 'friend3']"
CODES = ("NA", "99999", "-99", "−99", "0", ".", "55", "keine")

# A file, the options that its questions must offer in turn, and then its vertices and ties.
QUESTIONS = [
    ("Ann,Bob\nCy,Di", ["header=False"], 4, 2),
    ("Giver,Taker\nAl,Bo\nBo,Cy", ["header=True"], 3, 2),
    ("4 3\n1 2\n2 3\n2 4", ["header=True"], 4, 3),
    ("4 3\n1 2\n2 3\n2 4", ["header=False"], 4, 4),
    ("ego,alter\nego,x", ["header=False"], 3, 2),
    ("0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0", ["header=False"], 4, 2),
    ("31,21,35\n31,42,146\n21,6,17\n42,6,1", ["columns=[1, 2]"], 4, 4),
    ("1 2 3\n2 3 0\n3 4 2\n4 1 5", ["columns=[1, 2]", "weight=3"], 4, 3),
    ("20\t11\t12\n40\t11\t12\n40\t12\t13\n60\t13\t14", ["columns=[2, 3]"], 4, 3),
    ("t,room,i,j\n20,7,Al,Bo\n40,8,Bo,Cy\n60,7,Cy,Di", ["columns=['i', 'j']"], 4, 3),
    ("id,wave,friend\n5,0,6\n5,0,7\n6,1,8\n7,1,8", ["columns=['id', 'friend']"], 4, 4),
    ("1 pp 2\n2 pd 3\n3 pp 1\n3 pp 4", ["columns=[1, 3]"], 4, 4),
    ("1,11,12\n2,13,14", ["columns=[1, 2, 3]"], 6, 4),
    ("1 2 3 4\n2 3\n3\n4 5\n5", ["columns=[1, 2, 3, 4]"], 5, 5),
    ("Ann Bob Cy\nBob Di\nCy Di Ed", ["columns=[1, 2, 3]"], 5, 5),
    ("class,pupil,f1,f2\n7,1,2,3\n7,2,1,\n7,3,4,", ["columns=['pupil', 'f1', 'f2']"], 4, 3),
    ("ego,alter,alter2\na,b,c\nb,d,e", ["columns=['ego', 'alter', 'alter2']"], 5, 4),
    ("a,b,1\nb,c,0", ["weight=3"], 3, 1),
    ("a,b,1\nb,c,0", ["weight=False"], 3, 2),
    ("from,to,weight\na,b,1\nb,c,", ["weight=False"], 3, 2),
    ("from,to,knows\na,b,yes\nb,c,no", ["weight='knows'"], 3, 1),
    (ROSTER.format(0, 1, "q5"), ["weight='q5'"], 4, 1),
    (ROSTER.format("N", "Y", "q5"), ["weight=False"], 4, 6),
    *[(FRIENDS.format(code), [FRIEND_COLUMNS, f"missing=[{code!r}]"], 6, 3) for code in CODES],
    (FRIENDS.format("NA"), [FRIEND_COLUMNS, "missing=[]"], 7, 6),
    ("ego,alter\n1,2\n1,3\n2,-99\n3,-98", ["missing=['-99', '-98']"], 3, 2),
    ("ego,alter\nAl,Bo\nAl,Cy\nBo,none\nCy,none", ["missing=['none']"], 3, 2),
    ("ego,alter\nAl,Bo\nAl,Cy\nBo,99\nCy,99", ["missing=['99']"], 3, 2),
    ("ann,bob\nAnn,bob", ["missing=[]"], 3, 2),
    ("from,to\nAl,Bo\nTotal,Bo", ["missing=[]"], 3, 2),
    ("from,to\nAl,Bo\nSource: C,Bo", ["missing=[]"], 3, 2),
    ("ego,alter\n101,1\n101,2\n102,1\n102,2", ["missing=[]"], 4, 4),
    ("from,to,village\n1,2,A\n2,3,A\n1,2,B", ["columns=['from', 'to']"], 3, 2),
    ("from\tto\nSales\tHR\nHR\tSales | HR", ["separator='tab'"], 3, 2),
]


@pytest.mark.parametrize(("text", "answers", "vertices", "ties"), QUESTIONS)
def test_following_the_advice_gives_the_right_answer(read, text, answers, vertices, ties):
    options = {}
    for answer in answers:
        with pytest.raises(ValueError, match=re.escape(answer)):
            read(text, **options)
        name, value = answer.split("=")
        options[name] = ast.literal_eval(value)
    graph = read(text, **options)
    assert (len(graph), graph.number_of_edges()) == (vertices, ties)


@pytest.mark.parametrize(
    ("text", "ego", "edges"),
    [
        ("1 2 3 4\n2 3\n3\n4 5\n5", 1, 5),
        ("id,friend 1,friend 2\n1,2,3\n2,3,-99\n3,4,-99", 1, 4),
        ("ego,alter,tie?!,knows\na,b,1,1\nb,c,1,1\na,c,1,0", "a", 2),
    ],
)
def test_so_does_the_commands_advice(save, capsys, text, ego, edges):
    design = f"--population 50 --ego {ego} --waves 2 --last-wave-ties --json".split()
    words = ["estimate", str(save(text)), *design]
    while main(words):
        assert len(words) < 20
        advice = re.search(r"(?i)give (--.*?)(\.| if |$)", capsys.readouterr().err)
        words += shlex.split(advice[1])
    assert len(words) > 10 and json.loads(capsys.readouterr().out)["edges"] == edges


def test_a_question_shows_the_rows_as_they_were_split(read):
    with pytest.raises(ValueError, match=r"row 1 \('a:b'\), row 2 \('b:c'\).*separator"):
        read("a:b\nb:c")
    assert read("a:b\nb:c", separator=":").ties == {("a", "b"), ("b", "c")}


def test_no_columns_are_offered_without_evidence(read):
    with pytest.raises(ValueError, match="with columns: the first is tied to the others$"):
        read("id,wave,friend\n101,0,288\n102,0,454")


@pytest.mark.parametrize(("no", "yes"), [("", "x"), ("N", "Y"), (2, 1)])
def test_presence_that_has_no_zero_must_be_recoded(read, no, yes):
    with pytest.raises(ValueError, match="'knows' may say which rows are ties.*write 0 there"):
        read(ROSTER.format(no, yes, "knows"), columns=["ego", "alter"])


@pytest.mark.parametrize("both", ["Bo;Ed", "Ed|Flo", '"Bo, Cy"', "Bo & Cy", "12 45", "P1 P2 P3"])
def test_two_names_in_a_cell(read, both):
    with pytest.raises(ValueError, match="row 2, column 'alter'.* several names"):
        read(f"ego,alter\nAl,{both}\nBo,Cy\nCy,Di")


@pytest.mark.parametrize("lists", ["101,1 101,2 102,1", "1,1 1,2 2,1 2,2", "Al,a1 Al,a2 Bo,a1"])
def test_naming_the_columns_does_not_join_contacts_who_share_a_number(read, lists):
    with pytest.raises(ValueError, match="numbered afresh"):
        read("\n".join(["ego,alter", *lists.split()]), columns=[1, 2])


def test_zero_is_asked_about_if_it_is_all_that_some_people_name(save):
    path = save("ego,alter\n1,2\n1,3\n1,4\n2,0\n3,0\n4,5")
    design = {"population": 50, "egos": [1], "waves": 2, "last_wave_ties": False}
    with pytest.raises(ValueError, match=r"missing=\['0'\]"):
        sl.read_sample(path, **design)
    with pytest.warns(sl.FileWarning, match="2 rows with one name"):
        assert sl.read_sample(path, missing=[0], **design).counts.edges == 4


def test_a_second_code_is_asked_for(read):
    with pytest.raises(ValueError, match=r"row 3, column 'f2'.*missing=\['-99', '-98'\]"):
        read("id,f1,f2\n1,2,-99\n2,3,-98\n3,4,5", columns=[1, 2, 3], missing=[-99])
    with pytest.raises(ValueError, match=r"missing=\['-99', '55'\]"):
        read(FRIENDS.format(55), columns=[1, 2, 3, 4], missing=[-99])
