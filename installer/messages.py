"""What the set-up says. It runs before the library that reads the program's catalogue is installed."""

import runpy
import sys
from enum import Enum
from itertools import pairwise

from installer import ROOT

LANGUAGES = ("en", "ru", "uk")


class Text(Enum):
    INSTALLING = (
        "Installing Berma's libraries into {folder}. This needs the internet and takes a few minutes, once.",
        "Библиотеки Berma устанавливаются в {folder}. Один раз нужны интернет и несколько минут.",
        "Бібліотеки Berma встановлюються в {folder}. Один раз потрібні інтернет і кілька хвилин.",
    )
    NOT_INSTALLED = (
        "The libraries were not installed; the cause is above. Check the connection and the free space, "
        "then repeat the command.",
        "Библиотеки не установлены; причина указана выше. Проверьте подключение и свободное место "
        "и повторите команду.",
        "Бібліотеки не встановлено; причину вказано вище. Перевірте підключення та вільне місце "
        "й повторіть команду.",
    )
    NO_ENVIRONMENT = (
        "Cannot create {folder}; the cause is above. Berma's folder must be one that you can write to.",
        "Не удалось создать {folder}; причина указана выше. Папка Berma должна быть доступна для записи.",
        "Не вдалося створити {folder}; причину вказано вище. Тека Berma має бути доступною для запису.",
    )
    NO_VENV = (
        "This Python lacks the part that creates environments (venv and ensurepip).",
        "В этом Python нет компонента для создания окружений (venv и ensurepip).",
        "У цьому Python немає компонента для створення середовищ (venv та ensurepip).",
    )
    NO_LIBRARIES = (
        "Berma's window needs system libraries that are missing: {names}.",
        "Для окна Berma не хватает системных библиотек: {names}.",
        "Для вікна Berma бракує системних бібліотек: {names}.",
    )
    OFFER = (
        "Install with «{command}»? [Y/n] ",
        "Установить командой «{command}»? [Д/н] ",
        "Установити командою «{command}»? [Т/н] ",
    )
    RUN_AS_ROOT = (
        "Run this as the administrator (root), then start Berma again:\n    {command}",
        "Выполните от имени администратора (root) и запустите Berma снова:\n    {command}",
        "Виконайте від імені адміністратора (root) і запустіть Berma знову:\n    {command}",
    )
    INSTALL_BY_HAND = (
        "Install what is missing with your system's package manager, then start Berma again.",
        "Установите недостающее менеджером пакетов вашей системы и запустите Berma снова.",
        "Установіть те, чого бракує, менеджером пакунків вашої системи й запустіть Berma знову.",
    )
    UNKNOWN_EXTRA = (
        "There is no extra «{name}». There are: {names}.",
        "Набора «{name}» нет. Есть наборы: {names}.",
        "Набору «{name}» немає. Є набори: {names}.",
    )


class SetupError(Exception):
    """Set-up cannot go on; the text says why, in the user's language."""


def _language() -> str:
    words = " ".join(sys.argv).replace("--lang=", "--lang ").split()
    for flag, value in pairwise(words):
        if flag == "--lang" and value in LANGUAGES:
            return value
    # Read as a lone file, because importing its package needs the libraries.
    return str(runpy.run_path(str(ROOT / "engine" / "text" / "language.py"))["system_language"]())


def worded(text: Text, **values: object) -> str:
    return text.value[LANGUAGES.index(_language())].format(**values)


def tell(text: str, end: str = "\n") -> None:
    """Standard output is left to Berma, whose JSON may be going to a file."""
    print(text, end=end, file=sys.stderr, flush=True)
