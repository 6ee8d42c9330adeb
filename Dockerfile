FROM python:3.11-slim

ENV PYTHONDONTWRITEBYTECODE=1 PYTHONUNBUFFERED=1 REFUGIA_HOST=0.0.0.0 REFUGIA_PORT=8050
WORKDIR /app

COPY requirements.txt ./
RUN pip install --no-cache-dir -r requirements.txt

COPY app.py gunicorn.conf.py ./
COPY assets assets
COPY components components
COPY model model
COPY pages pages
COPY translations translations

USER 10001
EXPOSE 8050
HEALTHCHECK --interval=30s --timeout=15s --start-period=15s \
    CMD ["python", "-c", "import os, urllib.request; urllib.request.urlopen(f'http://127.0.0.1:{os.environ[\"REFUGIA_PORT\"]}/health', timeout=12)"]
CMD ["gunicorn", "app:server"]
