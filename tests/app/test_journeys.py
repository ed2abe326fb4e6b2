"""The app as a teacher uses it, in Chromium; and what it refuses."""

import http.client
import io
import os
import shutil
import subprocess
import sys
import zipfile
from urllib.parse import urlsplit
from urllib.request import urlopen

import pytest
from selenium import webdriver
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait

from tests.support.workbooks import named, opened, saved
from xlrel.app import launcher
from xlrel.hosts.libreoffice.office import is_root


@pytest.fixture
def address(tmp_path):
    """Of a running app, which must leave nothing in its temporary folder."""
    (scratch := tmp_path / "scratch").mkdir()
    command = [sys.executable, "-m", "xlrel", "app", "--no-browser"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, text=True, env={**os.environ, "TMPDIR": str(scratch)}
    ) as app:
        try:
            yield app.stdout.readline().strip()
        finally:
            app.terminate()
    assert list(scratch.iterdir()) == []


@pytest.fixture
def browser():
    if not shutil.which("chromedriver"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs Chromium (Debian: chromium chromium-driver)")
    options = webdriver.ChromeOptions()
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage"]
    for argument in ("--headless", "--window-size=1100,1250", "--lang=en", *quiet, *["--no-sandbox"] * is_root()):
        options.add_argument(argument)
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        yield driver


class Teacher:
    def __init__(self, browser):
        self.browser = browser

    def find(self, path):
        return WebDriverWait(self.browser, 60, 0.1).until(lambda browser: browser.find_element("xpath", path))

    def press(self, text):
        """By keyboard, and then waits for the next page."""
        old = self.find("/html")
        self.find(f'//*[self::button or self::a][.="{text}"]').send_keys(Keys.ENTER)
        WebDriverWait(self.browser, 60, 0.1).until(lambda browser: browser.find_element("xpath", "/html") != old)

    def fill(self, name, value, place=1):
        self.find(f'(//*[@name="{name}"])[{place}]').send_keys(str(value))

    def download(self, text):
        return urlopen(self.find(f'//a[.="{text}"]').get_attribute("href")).read()

    def look(self, name):
        """With XLREL_PICTURES set to a folder, saves the page there in each language."""
        for language in ("Українська", "English") if os.environ.get("XLREL_PICTURES") else ():
            self.press(language)
            self.browser.save_screenshot(f"{os.environ['XLREL_PICTURES']}/{name} {language}.png")


def test_handing_out_and_grading(address, browser, tmp_path):
    teacher = Teacher(browser)
    (tmp_path / "група.csv").write_text("Група 1\nПІБ;Шифр\nКоваль Ірина;502\nБондар Олег;7\n", "cp1251")
    browser.get(address)
    teacher.look("home")
    teacher.press("Hand out")
    teacher.fill("roster", tmp_path / "група.csv")
    teacher.press("Read the list")
    teacher.find('//td[.="Група 1"]')
    teacher.fill("name", "<i>Шевчук</i> Яна", 3)
    teacher.fill("cipher", "5o2", 3)
    teacher.fill("topic", "Strength")
    teacher.press("Make the handouts")
    assert "5o2" in teacher.find('//*[@role="alert"]').text
    teacher.find('(//*[@name="cipher"])[3]').clear()
    teacher.press("Make the handouts")
    (tmp_path / "key.xlsx").write_bytes(teacher.download("Download the key"))
    browser.refresh()
    teacher.look("handing")
    handouts = zipfile.ZipFile(io.BytesIO(teacher.download("Download the handouts")))
    book = opened(handouts.read("Коваль Ірина 502.xlsx"))
    named(book, "safety_factor").value = "=strength_mean/load_mean"
    named(book, "z").value = "<b>близько двох</b>"
    (tmp_path / "work.xlsx").write_bytes(saved(book))
    (tmp_path / "photo.txt").write_text("not a workbook")

    teacher.press("Grade")
    teacher.fill("key", tmp_path / "key.xlsx")
    teacher.fill("work", f"{tmp_path / 'work.xlsx'}\n{tmp_path / 'photo.txt'}")
    teacher.find('//button[.="Grade"]').click()
    teacher.find("""//td[.='"<b>близько двох</b>"']""")
    teacher.look("grading")
    teacher.press("Half")
    browser.refresh()
    assert "Still to check: 0" in teacher.find('//*[@role="status"]').text
    marks = list(opened(teacher.download("Download the marks")).active.iter_rows(min_row=4, values_only=True))
    assert [(row[0], row[2], row[3]) for row in marks[::2]] == [
        ("Коваль Ірина", "marked", 3.5),
        ("<i>Шевчук</i> Яна", "missing", None),
    ]
    assert (
        "3.5 out of 10"
        in zipfile.ZipFile(io.BytesIO(teacher.download("Download the feedback"))).read("Коваль Ірина 502.html").decode()
    )
    teacher.press("Make and install")
    teacher.look("making")


def test_making(address):
    report = opened(urlopen(f"{address}making/report", b"cipher=502&topic=redundancy&route=portable").read())
    assert named(report, "first_system").value == pytest.approx(0.7938, abs=5e-5)
    assert named(opened(urlopen(f"{address}making/template", b"name=strength&route=embed").read()), "z").value > 1.85


def test_only_its_own_address_host_and_origin_are_answered(address):
    url = urlsplit(address)

    def status(path, method="GET", **headers):
        connection = http.client.HTTPConnection(url.netloc)
        connection.request(method, path, headers=headers)
        return connection.getresponse().status

    assert (url.hostname, status(url.path), status(url.path, Origin=f"http://{url.netloc}")) == ("127.0.0.1", 200, 200)
    refused = [status("/"), status(f"{url.path[:-2]}/"), status(url.path, Host=f"other.test:{url.port}")]
    assert [*refused, status(f"{url.path}stop", "POST", Origin="http://other.test")] == [403] * 4


def test_the_launcher_comes_and_goes(cli, tmp_path, monkeypatch):
    for name in ("HOME", "APPDATA", "XDG_DATA_HOME"):
        monkeypatch.setenv(name, str(tmp_path))
    assert cli("install", "app").code == 0
    assert b"-m xlrel app" in launcher.location().read_bytes().replace(b"\0", b"")
    assert (cli("uninstall", "app").out, launcher.location().exists()) == ("Removed.\n", False)


def test_an_upload_that_is_being_read_when_the_app_stops_is_removed(tmp_path):
    script = """
import os, threading, types
from xlrel.app.desk import Desk
desk, reading = Desk("en"), threading.Event()
def read(job):
    with desk.on_disk(types.SimpleNamespace(name="list.csv", content=b"Name")) as path:
        print(path.read_text(), len(os.listdir(os.environ["TMPDIR"])), flush=True)
        reading.set()
        threading.Event().wait()
desk.start("page", read)
reading.wait(60)
"""
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, env={**os.environ, "TMPDIR": str(tmp_path)}
    )
    assert (done.stdout.split(), list(tmp_path.iterdir())) == ([b"Name", b"1"], [])
