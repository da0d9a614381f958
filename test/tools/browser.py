"""Headless Chromium, which can reach nothing but files."""

import base64
import contextlib
import re
import shutil

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

Keys = webdriver.Keys

_FLAGS = """--headless=new --no-sandbox --disable-gpu --disable-dev-shm-usage --disable-quic
            --disable-background-networking --disable-component-update --no-proxy-server""".split()


@contextlib.contextmanager
def open_browser():
    options = webdriver.ChromeOptions()
    for flag in [*_FLAGS, "--host-resolver-rules=MAP * ~NOTFOUND"]:
        options.add_argument(flag)
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
        yield Browser(driver)


class Browser:
    def __init__(self, driver):
        self.driver = driver

    def open(self, page, width=1280, height=720):
        size = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
        self.driver.get(page.as_uri())

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)"
        return self.driver.execute_script(script, selector)

    def text(self, selector):
        """Returns what can be seen of the one element."""
        return self.driver.find_element(By.CSS_SELECTOR, selector).text

    def click(self, selector):
        self.driver.find_element(By.CSS_SELECTOR, selector).click()

    def fill(self, selector, text):
        """Replaces the text in a field, as pasting does."""
        script = """const field = document.querySelector(arguments[0]);
            field.value = arguments[1];
            field.dispatchEvent(new Event("input"));"""
        self.driver.execute_script(script, selector, text)

    def press(self, *keys):
        webdriver.ActionChains(self.driver).send_keys(*keys).perform()

    def wait_until(self, condition):
        WebDriverWait(self.driver, 120).until(lambda _: condition())

    def overflows(self):
        root = "document.documentElement"
        return self.driver.execute_script(f"return {root}.scrollWidth > {root}.clientWidth")

    def printed_pages(self, width, height):
        """Counts the pages on paper of this size, in inches."""
        paper = {"paperWidth": width, "paperHeight": height}
        pdf = base64.b64decode(self.driver.execute_cdp_cmd("Page.printToPDF", paper)["data"])
        return len(re.findall(rb"/Type /Page\b", pdf))

    def clips(self, selector):
        """Tells whether any of the elements has more in it than it shows."""
        test = "(e) => e.scrollHeight > e.clientHeight + 2 || e.scrollWidth > e.clientWidth + 2"
        script = f"return [...document.querySelectorAll(arguments[0])].some({test})"
        return self.driver.execute_script(script, selector)

    def hides(self, selector):
        """Tells whether a corner of any of the elements is scrolled away or covered."""
        script = """return [...document.querySelectorAll(arguments[0])].some((e) => {
            const { left, right, top, bottom } = e.getBoundingClientRect();
            const seen = (x, y) => e.contains(document.elementFromPoint(x, y));
            return !seen(left + 3, top + 3) || !seen(right - 3, bottom - 3);
        })"""
        return self.driver.execute_script(script, selector)

    def prefer(self, scheme):
        features = [{"name": "prefers-color-scheme", "value": scheme}]
        self.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": features})

    def style(self, selector, name):
        return self.driver.find_element(By.CSS_SELECTOR, selector).value_of_css_property(name)

    def errors(self):
        return [entry["message"] for entry in self.driver.get_log("browser")]
